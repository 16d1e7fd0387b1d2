package org.aptscope.core.run.round;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.aptscope.astro.text.Positions;
import org.aptscope.core.device.Photometer;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.run.Prompt;
import org.aptscope.core.search.Offset;
import org.aptscope.reduction.counts.Role;
import org.jspecify.annotations.Nullable;

/** The wording of the prompts of one round by eye. */
record EyePrompts(Programme programme, int steps, Photometer.FlipMirror mirror) {
  private static final double ARCSECONDS_IN_A_DEGREE = 3600;

  /**
   * @param from where the telescope was last centred, or null
   * @param changesFilter whether the step's filter is to be put in by hand
   * @param latest the readings that can still be repeated or rejected
   */
  Prompt centre(
      EyeRound.Step step,
      @Nullable Role from,
      boolean changesFilter,
      List<String> remarks,
      List<EyeReading> latest) {
    Role role = step.role();
    List<String> instructions = new ArrayList<>(List.of(pointing(role, from == role)));
    if (changesFilter) {
      instructions.add(filter(step));
    }
    if (mirror == Photometer.FlipMirror.BY_HAND) {
      instructions.add("turn the mirror to the detector");
    }
    List<String> notes = new ArrayList<>();
    if (from != role) {
      notes.add(whereabouts(programme.object(role), from));
    }
    notes.addAll(remarks);
    return ready(
        Prompt.Kind.CENTRE,
        instructions,
        notes,
        new Prompt.Aim(programme, role),
        changesFilter ? step.filter() : null,
        step.index() + 1,
        latest);
  }

  Prompt changeFilter(EyeRound.Step step, List<EyeReading> latest) {
    return ready(
        Prompt.Kind.FILTER,
        List.of(filter(step)),
        List.of(),
        null,
        step.filter(),
        step.index() + 1,
        latest);
  }

  Prompt finish(List<EyeReading> latest) {
    return ready(
        Prompt.Kind.FINISH,
        List.of("see that the last reading will do, as it ends the round"),
        List.of(),
        null,
        null,
        steps,
        latest);
  }

  Prompt doubt(ReadingCheck.Finding finding, List<EyeReading> doubted) {
    return new Prompt(
        0,
        Prompt.Kind.DOUBT,
        List.of(
            switch (finding.doubt()) {
              case NO_STAR -> "no star was seen";
              case NO_LIGHT -> "too little light was seen";
              case WRONG_STAR -> "that may be the wrong star";
              case WRONG_FILTER -> "that may be the wrong filter";
              case STAR_IN_SKY -> "there may be a star in the sky position";
              case FLAGGED -> "that reading is spoilt";
            }),
        List.of(finding.why(), "In doubt: " + describe(doubted)),
        null,
        null,
        finding.doubt(),
        List.of(Prompt.Answer.REPEAT, Prompt.Answer.REJECT, Prompt.Answer.KEEP),
        doubted.get(doubted.size() - 1).step().index() + 1,
        steps);
  }

  private Prompt ready(
      Prompt.Kind kind,
      List<String> instructions,
      List<String> remarks,
      Prompt.@Nullable Aim aim,
      @Nullable String filter,
      int step,
      List<EyeReading> latest) {
    List<String> notes = new ArrayList<>(remarks);
    List<Prompt.Answer> answers = new ArrayList<>(List.of(Prompt.Answer.READY));
    if (!latest.isEmpty()) {
      notes.add("Last read: " + describe(latest));
      Collections.addAll(answers, Prompt.Answer.REPEAT, Prompt.Answer.REJECT);
    }
    return new Prompt(0, kind, instructions, notes, aim, filter, null, answers, step, steps);
  }

  private String pointing(Role role, boolean again) {
    if (role == Role.SKY) {
      return again ? "check that the aperture is on empty sky" : "move to empty sky";
    }
    return (again ? "check the centring of the " : "centre the ")
        + role.word()
        + " star, "
        + programme.object(role).name();
  }

  private static String filter(EyeRound.Step step) {
    return "put in the " + step.filter() + " filter";
  }

  private String whereabouts(FieldObject object, @Nullable Role from) {
    String place;
    if (from == null) {
      place = "at " + Positions.format(object.position()) + " (J2000)";
    } else {
      Offset way = Offset.between(programme.object(from).position(), object.position());
      double degrees = way.length() / ARCSECONDS_IN_A_DEGREE;
      place =
          (degrees < 1
                  ? Math.round(degrees * 60) + " arcminutes "
                  : String.format(Locale.ROOT, "%.1f degrees ", degrees))
              + way.compassPoint()
              + " of "
              + name(from);
    }
    return object.equals(programme.sky())
        ? "The programme's sky is " + place + "."
        : "It is "
            + (object.magnitude() == null
                ? ""
                : String.format(Locale.ROOT, "of magnitude %.1f, ", object.magnitude()))
            + place
            + ".";
  }

  private String name(Role role) {
    return role == Role.SKY ? "the sky position" : programme.object(role).name();
  }

  String describe(List<EyeReading> readings) {
    return readings.stream()
        .map(
            reading ->
                String.format(
                    Locale.ROOT,
                    "%s in %s, %.1f counts/s",
                    reading.role() == Role.SKY ? "the sky" : name(reading.role()),
                    reading.filter(),
                    reading.rate()))
        .collect(Collectors.joining("; ", "", "."));
  }
}
