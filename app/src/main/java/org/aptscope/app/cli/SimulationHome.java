package org.aptscope.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.aptscope.astro.BadInput;
import org.aptscope.core.programme.Names;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.settings.Home;
import org.aptscope.core.settings.Location;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.core.settings.SiteSettings;
import org.aptscope.core.setup.HomeSetup;
import org.aptscope.core.setup.SetupDraft;
import org.aptscope.core.setup.SetupQuestion;
import org.aptscope.drivers.OtherMount;
import org.aptscope.drivers.PhotometerKind;

/**
 * The home of a simulation. Unless {@code --home} names it, it follows the real telescope's once
 * that has been set up, so that a rehearsal has the same site and stars but data of its own.
 */
public final class SimulationHome {
  private SimulationHome() {}

  /** Call it with the simulation's home locked. A fault in the real one is only reported. */
  public static void follow(HomeOption option, Home simulated, PrintWriter err) {
    if (!option.isGiven()) {
      follow(new Home(option.path()), simulated, err);
    }
  }

  static void follow(Home real, Home simulated, PrintWriter err) {
    try {
      if (Files.exists(real.resolve(SettingsFile.FILE))
          && AllSettings.in(real).read().get(SiteSettings.CONFIRMED)) {
        boolean setUpSince = isSetUpSince(real, simulated);
        copyProgrammes(real, simulated, setUpSince);
        if (setUpSince) {
          copyAnswers(real, simulated);
          err.println(
              "The simulation takes its site, observer, telescope and programmes from "
                  + real.folder()
                  + ".");
        }
      }
    } catch (BadInput | IOException | UncheckedIOException e) {
      err.println(
          "aptscope: warning: the simulation cannot follow "
              + real.folder()
              + ": "
              + e.getMessage());
    }
  }

  private static boolean isSetUpSince(Home real, Home simulated) throws IOException {
    return Location.isDefault(Location.read(simulated).site(), AllSettings.in(simulated).read())
        || Files.getLastModifiedTime(real.resolve(Location.FILE))
                .compareTo(Files.getLastModifiedTime(simulated.resolve(Location.FILE)))
            > 0;
  }

  private static void copyAnswers(Home real, Home simulated) throws IOException {
    SettingsFile from = AllSettings.in(real);
    SetupDraft present = SetupDraft.of(real, from, Map.of());
    Map<SetupQuestion, String> answers = new EnumMap<>(SetupQuestion.class);
    for (SetupQuestion question : SetupQuestion.values()) {
      answers.put(question, present.answer(question, from));
    }
    // A device with an address is real even in a simulation, so no address is ever copied.
    answers.put(
        SetupQuestion.PHOTOMETER,
        PhotometerKind.chosen(present.settings()).name().toLowerCase(Locale.ROOT));
    answers.put(
        SetupQuestion.MOUNT,
        OtherMount.chosen(present.settings())
            .filter(OtherMount::isManual)
            .map(OtherMount::toString)
            .orElse(""));
    SettingsFile to = AllSettings.in(simulated);
    new HomeSetup(simulated, to).store(SetupDraft.of(simulated, to, answers));
  }

  /** Adds those that the simulation lacks, and leaves its own as they are. */
  private static void copyProgrammes(Home real, Home simulated, boolean dropDefaults) {
    Map<String, Programme> lacking = new LinkedHashMap<>();
    new Programmes(real)
        .all()
        .forEach(programme -> lacking.put(Names.key(programme.name()), programme));
    List<Programme> unwanted = new ArrayList<>();
    Programmes own = new Programmes(simulated);
    for (Programme programme : own.all()) {
      if (lacking.remove(Names.key(programme.name())) == null && dropDefaults) {
        unwanted.add(programme);
      }
    }
    List<String> removed = HomeSetup.unusedDefaults(simulated, unwanted);
    if (!lacking.isEmpty() || !removed.isEmpty()) {
      own.exchange(removed, List.copyOf(lacking.values()));
    }
  }
}
