package org.aptscope.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.aptscope.astro.IcrsPosition;
import org.aptscope.core.Context;
import org.aptscope.core.mount.Steps;
import org.aptscope.core.programme.Eclipses;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.run.RunSchedule;
import org.aptscope.core.run.ScheduledSlot;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.ScopeTable;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.time.SimulatedClock;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanChoicesTest {
  private static final Instant NOON = Instant.parse("2026-12-20T12:00:00Z");
  private static final LocalDate NIGHT = LocalDate.parse("2026-12-20");

  @TempDir Path folder;
  private Context context;

  /** Three stars that never set, with minima at about 22:00, 22:20 and 23:40. */
  @BeforeEach
  void listStars() throws IOException {
    Home home = Home.open(folder);
    Programmes programmes = new Programmes(home);
    Map<String, Integer> minutes = Map.of("RZ Cas", 600, "TV Cas", 620, "U Cep", 700);
    for (Programme programme : programmes.all()) {
      programmes.save(programme.withEclipses(null));
    }
    Programme model = programmes.get("RZ Cas");
    minutes.forEach(
        (name, after) -> {
          FieldObject star = model.variable();
          programmes.save(
              withVariable(model, new FieldObject(name, star.position(), star.offset(), 6.2, null))
                  .withEclipses(new Eclipses(2461395 + after / 1440.0, 1.2, 7.7, 6.2, 0.2)));
        });
    context = context(false);
  }

  private static Programme withVariable(Programme model, FieldObject variable) {
    List<FieldObject> objects = new ArrayList<>(model.objects());
    objects.set(0, variable);
    return model.withObjects(objects);
  }

  private Context context(boolean simulated) throws IOException {
    Home home = new Home(folder);
    return new Context(
        home,
        Settings.DEFAULTS,
        ScopeTable.read(home),
        Location.CRAYFORD,
        new SimulatedClock(NOON),
        simulated);
  }

  private NightPlan choose(String star, PlanChoice.Kind kind) {
    return choose(new PlanChoice(star, kind, PlanChoice.Part.STAR, null));
  }

  private NightPlan choose(PlanChoice choice) {
    return new PlanEditor(context).choose(choice, NIGHT, RunSchedule.NONE);
  }

  private static List<String> timed(NightPlan plan) {
    return plan.schedule().stream()
        .filter(slot -> slot.eclipse() != null)
        .map(NightPlan.Slot::programme)
        .toList();
  }

  @Test
  void pinsShareTheNightAndTheLaterOfTwoThatCollideSaysSo() {
    assertThat(timed(choose("tv cas", PlanChoice.Kind.PIN))).containsExactly("TV Cas");
    NightPlan both = choose("U Cep", PlanChoice.Kind.PIN);
    assertThat(timed(both)).containsExactly("TV Cas", "U Cep");
    Instant free = both.dark().start();
    for (NightPlan.Slot slot : both.schedule()) {
      assertThat(slot.span().start()).isAfterOrEqualTo(free);
      free = slot.span().end();
      if (slot.eclipse() != null) {
        assertThat(slot.eclipse().minimum())
            .isBetween(slot.span().start().plusSeconds(1800), free.minusSeconds(1800));
      }
    }

    choose("RZ Cas", PlanChoice.Kind.PIN);
    NightPlan three = choose("TV Cas", PlanChoice.Kind.PIN);
    assertThat(timed(three)).containsExactly("TV Cas", "U Cep");
    assertThat(three.choices())
        .extracting(ChoiceResult::status)
        .containsExactly(
            ChoiceResult.Status.FOLLOWED,
            ChoiceResult.Status.FOLLOWED,
            ChoiceResult.Status.COLLIDES);
    assertThat(three.choices().get(2).message()).contains("RZ Cas", "TV Cas");
    assertThat(timed(choose("TV Cas", PlanChoice.Kind.NONE))).containsExactly("RZ Cas", "U Cep");
  }

  @Test
  void aSkipBelongsToOneNightAndASimulationChangesOnlyItsCopy() throws IOException {
    NightPlanner planner = NightPlanner.of(context);
    Instant tomorrow = NOON.plus(Duration.ofDays(1));
    List<NightPlan.Slot> next = planner.night(tomorrow).schedule();
    String star = next.get(0).programme();
    assertThat(choose(star, PlanChoice.Kind.SKIP).schedule())
        .noneMatch(slot -> slot.programme().equals(star));
    assertThat(planner.night(tomorrow).schedule()).isEqualTo(next);

    Context rehearsal = context(true);
    assertThat(NightPlanner.of(rehearsal).night(NOON).choices()).hasSize(1);
    new PlanEditor(rehearsal)
        .choose(
            new PlanChoice(star, PlanChoice.Kind.NONE, PlanChoice.Part.STAR, null),
            NIGHT,
            RunSchedule.NONE);
    assertThat(NightPlanner.of(rehearsal).night(NOON).choices()).isEmpty();
    assertThat(planner.night(NOON).choices()).hasSize(1);
  }

  @Test
  void aSkippedEclipseIsNotObservedAsSpareTime() {
    Instant minimum = Instant.parse("2026-12-20T22:00:00Z");
    choose("TV Cas", PlanChoice.Kind.SKIP);
    choose("U Cep", PlanChoice.Kind.SKIP);
    NightPlan plan =
        choose(new PlanChoice("RZ Cas", PlanChoice.Kind.SKIP, PlanChoice.Part.ECLIPSE, minimum));
    assertThat(plan.schedule())
        .noneMatch(slot -> slot.programme().equals("RZ Cas") && slot.span().contains(minimum));
  }

  @Test
  void aSkippedEclipseIsNotObservedWhenTheTimeBetweenIsPinned() {
    Instant minimum = Instant.parse("2026-12-20T22:00:00Z");
    choose("TV Cas", PlanChoice.Kind.SKIP);
    choose("U Cep", PlanChoice.Kind.SKIP);
    for (PlanChoice skip :
        List.of(
            new PlanChoice("RZ Cas", PlanChoice.Kind.SKIP, PlanChoice.Part.ECLIPSE, minimum),
            new PlanChoice("RZ Cas", PlanChoice.Kind.SKIP, PlanChoice.Part.STAR, null))) {
      choose(skip);
      NightPlan plan =
          choose(new PlanChoice("RZ Cas", PlanChoice.Kind.PIN, PlanChoice.Part.BETWEEN, null));
      assertThat(plan.schedule())
          .filteredOn(slot -> slot.programme().equals("RZ Cas"))
          .hasSize(2)
          .noneMatch(slot -> slot.span().contains(minimum));
    }
  }

  @Test
  void theScheduleForProgramsBeginsWithTheEclipseUnderWay() {
    ScheduledSlot begun =
        choose("RZ Cas", PlanChoice.Kind.PIN).slots().stream()
            .filter(slot -> slot.eclipse() != null)
            .findFirst()
            .orElseThrow();
    NightPlan plan =
        NightPlanner.of(context)
            .night(
                Instant.parse("2026-12-20T22:00:00Z"),
                new RunSchedule(List.of(begun), 0, true, null));
    assertThat(plan.fields().get("schedule"))
        .asInstanceOf(InstanceOfAssertFactories.LIST)
        .hasSameSizeAs(plan.slots())
        .first(InstanceOfAssertFactories.MAP)
        .containsEntry("programme", "RZ Cas")
        .containsEntry("for_eclipse", true)
        .containsEntry("from", String.valueOf(begun.from()));
  }

  @Test
  void aPinThatCannotBeObservedSaysWhy() {
    Programmes programmes = new Programmes(context.home());
    Programme model = programmes.get("RZ Cas");
    programmes.save(
        withVariable(
            model,
            new FieldObject("RS Cha", IcrsPosition.ofDegrees(130, -79), Steps.NONE, 6.0, null)));
    choose("RS Cha", PlanChoice.Kind.PIN);
    choose(
        new PlanChoice(
            "RZ Cas", PlanChoice.Kind.PIN, PlanChoice.Part.ECLIPSE, NOON.plusSeconds(36_000)));

    assertThat(NightPlanner.of(context).night(Instant.parse("2026-12-20T23:00:00Z")).choices())
        .extracting(ChoiceResult::status)
        .containsExactly(ChoiceResult.Status.UNOBSERVABLE, ChoiceResult.Status.TOO_LATE);
    assertThatThrownBy(
            () ->
                choose(
                    new PlanChoice("RZ Cas", PlanChoice.Kind.PIN, PlanChoice.Part.ECLIPSE, NOON)))
        .hasMessageContaining("no eclipse of RZ Cas");
    PlanChoice pin = new PlanChoice("RZ Cas", PlanChoice.Kind.PIN, PlanChoice.Part.STAR, null);
    assertThatThrownBy(
            () -> new PlanEditor(context).choose(pin, NIGHT.minusDays(1), RunSchedule.NONE))
        .hasMessageContaining("is over");
  }

  @Test
  void aDamagedFileIsNamedAndKept() throws IOException {
    Path file =
        Files.createDirectories(folder.resolve("schedules")).resolve("2026-12-20-choices.csv");
    Files.writeString(file, "programme,choice\nRZ Cas,perhaps\n");
    assertThat(NightPlanner.of(context).night(NOON).warnings())
        .anyMatch(line -> line.contains("perhaps"));
    assertThatThrownBy(() -> choose("U Cep", PlanChoice.Kind.PIN))
        .hasMessageContaining("choices.csv");
    assertThat(file).content().contains("perhaps");
  }
}
