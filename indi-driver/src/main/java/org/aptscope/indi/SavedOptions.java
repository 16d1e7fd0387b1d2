package org.aptscope.indi;

import static org.aptscope.indi.PropertyMember.member;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.aptscope.core.Context;
import org.aptscope.core.Outcome;
import org.aptscope.core.Refusal;
import org.aptscope.core.Refused;
import org.aptscope.core.settings.Home;

/**
 * The devices' saved options, and the {@code CONFIG_PROCESS} property by which clients use them.
 */
final class SavedOptions {
  private final Context context;
  private final String file;
  private Properties saved = new Properties();

  SavedOptions(Context context) {
    this.context = context;
    // A simulation on the real home must not disturb what the real mount remembers.
    file = Home.stateName("indi.state", context.simulated());
    try {
      saved.load(
          new StringReader(
              new String(
                  Files.readAllBytes(context.home().resolve(file)), StandardCharsets.UTF_8)));
    } catch (NoSuchFileException e) {
      // Nothing has been saved yet.
    } catch (IOException | IllegalArgumentException e) {
      context
          .events()
          .warn(
              file
                  + " cannot be used ("
                  + e.getMessage()
                  + "); check INDI's dome policy, and save the options again");
    }
  }

  /** An option that was never saved stays as it is. */
  void load(List<IndiOption> options) {
    for (IndiOption option : options) {
      String value = saved.getProperty(option.name());
      if (value != null) {
        option.restore().accept(value);
      }
    }
  }

  IndiProperty property(List<IndiOption> options) {
    return IndiProperty.buttons(
            "CONFIG_PROCESS",
            "Configuration",
            IndiProperty.OPTIONS,
            member("CONFIG_LOAD", "Load"),
            member("CONFIG_SAVE", "Save"),
            member("CONFIG_DEFAULT", "Default"),
            member("CONFIG_PURGE", "Purge"))
        .takes(
            request -> {
              switch (request.chosen()) {
                case "CONFIG_LOAD" -> load(options);
                case "CONFIG_SAVE" ->
                    change(
                        copy ->
                            options.forEach(
                                option -> copy.setProperty(option.name(), option.value().get())));
                case "CONFIG_DEFAULT" ->
                    options.forEach(option -> option.restore().accept(option.fallback()));
                case "CONFIG_PURGE" ->
                    change(copy -> options.forEach(option -> copy.remove(option.name())));
                default -> {}
              }
              return CompletableFuture.completedFuture(
                  WriteResult.of(Outcome.DONE, PropertyState.OK));
            });
  }

  private void change(Consumer<Properties> edit) {
    Properties changed = new Properties();
    changed.putAll(saved);
    edit.accept(changed);
    if (changed.equals(saved)) {
      return;
    }
    try {
      StringWriter text = new StringWriter();
      changed.store(text, " Written by aptscope: the options that INDI clients have saved.");
      context.home().replace(file, text.toString());
    } catch (IOException e) {
      throw new Refused(
          Refusal.FAILED, file + " cannot be written (" + e.getMessage() + "); check the disk");
    }
    saved = changed;
  }
}
