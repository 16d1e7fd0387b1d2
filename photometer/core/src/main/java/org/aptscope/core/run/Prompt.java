package org.aptscope.core.run;

import java.util.List;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/**
 * What a run waits for the observer to do or to decide.
 *
 * @param id which an answer must name, so that no answer is taken for a later prompt's
 * @param instructions in the order in which they are carried out, each beginning in lower case
 * @param notes whole sentences that help with them
 * @param aim what is to be centred, or null
 * @param filter to be put in by hand, or null
 * @param doubt what the counts have put in question, or null
 * @param answers those that it takes, the usual one first
 * @param step the place in the round of the reading that it concerns, from 1; 0 outside a round
 * @param steps the readings of a round; 0 outside one
 */
public record Prompt(
    int id,
    Kind kind,
    List<String> instructions,
    List<String> notes,
    @Nullable Aim aim,
    @Nullable String filter,
    @Nullable Doubt doubt,
    List<Answer> answers,
    int step,
    int steps) {

  /** What it is about. */
  public enum Kind {
    /** The report will lack something, which the observer is told before the work. */
    BEGIN,
    CENTRE,
    FILTER,
    DOUBT,
    /** The round's last chance to repeat or reject. */
    FINISH
  }

  /** What the observer can say. The last three are about the latest readings. */
  public enum Answer {
    /** It is done. */
    READY,
    /** Rejects them, and takes them again. */
    REPEAT,
    /** Rejects them, and goes on without them. */
    REJECT,
    /** They stand, in spite of the doubt. */
    KEEP
  }

  /** What the counts suggest has gone wrong. */
  public enum Doubt {
    NO_STAR,
    /** Less than the sky alone gave, as with the mirror left at the eyepiece. */
    NO_LIGHT,
    WRONG_STAR,
    WRONG_FILTER,
    STAR_IN_SKY,
    /** The integrations disagree, or the photometer has marked them. */
    FLAGGED
  }

  /** One of a programme's four places, with the others for a chart. */
  public record Aim(Programme programme, Role role) {
    public FieldObject object() {
      return programme.object(role);
    }
  }

  public Prompt {
    instructions = List.copyOf(instructions);
    notes = List.copyOf(notes);
    answers = List.copyOf(answers);
  }

  /** One outside a round, which has yet to be given its id. */
  public static Prompt plain(
      Kind kind, String instruction, List<String> notes, @Nullable String filter) {
    return new Prompt(
        0, kind, List.of(instruction), notes, null, filter, null, List.of(Answer.READY), 0, 0);
  }

  public Prompt numbered(int newId) {
    return new Prompt(newId, kind, instructions, notes, aim, filter, doubt, answers, step, steps);
  }

  /** The instructions in one line. */
  public String text() {
    return String.join(", ", instructions);
  }
}
