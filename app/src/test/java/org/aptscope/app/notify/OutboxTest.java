package org.aptscope.app.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.aptscope.reduction.time.SiteTime;
import org.junit.jupiter.api.Test;

class OutboxTest {
  private final Outbox box = boxOf(Outbox.Stored.EMPTY);

  @Test
  void theAlarmGoesFirstAndRepeatsUntilItIsAnswered() {
    box.add(note("started", "one"));
    box.add(note("summary", "two"));
    box.raise(note("alarm", "stuck"), 0);
    assertThat(sent(box, 0)).containsExactly("stuck", "one", "two");
    assertThat(sent(box, 299)).isEmpty();
    assertThat(sent(box, 300)).containsExactly("stuck");
    box.answer();
    assertThat(sent(box, 9000)).isEmpty();
    box.raise(note("alarm", "worse"), at(9001));
    assertThat(sent(box, 9001)).containsExactly("worse");
  }

  @Test
  void anAlarmWhoseWordsKeepChangingFloodsNothingAndHoldsNothingUp() {
    List<String> all = new ArrayList<>();
    for (int second = 0; second <= 60; second++) {
      box.raise(note("alarm", "at " + second), at(second));
      if (second == 5) {
        box.add(note("summary", "other"));
      }
      all.addAll(sent(box, second));
    }
    assertThat(all).containsExactly("at 0", "other", "at 30", "at 60");
  }

  @Test
  void theEndOfOneAlarmNeverArrivesAfterTheNext() {
    box.raise(note("alarm", "first"), 0);
    box.endAlarm(note("alarm_over", "first is over"));
    box.raise(note("alarm", "second"), 0);
    assertThat(sent(box, 0)).containsExactly("second");
  }

  @Test
  void triesSpreadOutButANewAlarmDoesNotWait() {
    box.add(note("started", "one"));
    List<Integer> tries = new ArrayList<>();
    for (int second = 0; second < 1200; second++) {
      Outbox.Attempt attempt = box.due(at(second)).orElse(null);
      if (attempt != null) {
        tries.add(second);
        box.ended(attempt, Delivery.failed("down"), at(second));
      }
    }
    assertThat(tries).containsExactly(0, 2, 6, 14, 30, 62, 126, 254, 510, 810, 1110);
    box.raise(note("alarm", "stuck"), at(1200));
    assertThat(sent(box, 1200)).containsExactly("stuck", "one");
  }

  @Test
  void aPauseThatTheServiceAsksForHoldsEvenTheAlarm() {
    box.add(note("started", "one"));
    box.ended(
        box.due(0).orElseThrow(),
        new Delivery(Delivery.Status.FAILED, "429", Duration.ofSeconds(90)),
        0);
    box.raise(note("alarm", "stuck"), 0);
    box.hurry(at(89));
    assertThat(sent(box, 89)).isEmpty();
    assertThat(sent(box, 90)).containsExactly("stuck", "one");
  }

  @Test
  void theOldestMakeRoomAndTheLossIsMentioned() {
    IntStream.range(0, Outbox.MOST_WAITING + 7).forEach(i -> box.add(note("started", "m" + i)));
    List<String> all = sent(boxOf(box.stored()), 0);
    assertThat(all).hasSize(Outbox.MOST_WAITING).endsWith("m106");
    assertThat(all.get(0)).contains(": 7.").endsWith("m7");
    assertThat(all.get(1)).isEqualTo("m8");
  }

  @Test
  void anAlarmFromBeforeARestartIsSentOnceAndLapsesOnlyAfterAWhile() {
    box.raise(note("alarm", "stuck"), 0);
    Outbox later = boxOf(box.stored());
    assertThat(sent(later, 0)).containsExactly("stuck");
    assertThat(later.lapsedAlarm(at(299))).isEmpty();
    assertThat(sent(later, 300)).isEmpty();
    assertThat(later.lapsedAlarm(at(300))).isPresent();
    later.raise(note("alarm", "stuck"), at(300));
    assertThat(later.lapsedAlarm(at(301))).isEmpty();
  }

  private static List<String> sent(Outbox outbox, int second) {
    List<String> texts = new ArrayList<>();
    for (Optional<Outbox.Attempt> next = outbox.due(at(second));
        next.isPresent();
        next = outbox.due(at(second))) {
      texts.add(next.get().outgoing().text());
      outbox.ended(next.get(), Delivery.SENT, at(second));
    }
    return texts;
  }

  private static Outbox boxOf(Outbox.Stored stored) {
    return new Outbox(stored, Duration.ofSeconds(300), 0);
  }

  private static long at(int second) {
    return Duration.ofSeconds(second).toNanos();
  }

  private static Notification note(String event, String text) {
    return Notification.of(event, Instant.EPOCH, SiteTime.UTC, "Shed", false, text);
  }

  @Test
  void aMessageBeginsWithLocalTimeIfTheSiteHasAZone() {
    SiteTime denver = new SiteTime(ZoneId.of("America/Denver"));
    Notification told = Notification.of("summary", Instant.EPOCH, denver, "Shed", false, "done");
    assertThat(told.message()).isEqualTo("1969-12-31 17:00 local (00:00 UTC): done");
    assertThat(told.time()).isEqualTo("1970-01-01T00:00:00Z");
  }
}
