package org.aptscope.drivers;

import java.util.Optional;
import org.aptscope.astro.BadInput;
import org.aptscope.core.run.RunSettings;
import org.aptscope.core.settings.Setting;
import org.aptscope.core.settings.SettingProblem;
import org.aptscope.core.settings.Settings;
import org.aptscope.core.settings.SettingsCheck;
import org.aptscope.core.settings.SettingsFile;
import org.aptscope.drivers.ssp.SspModel;

/** The photometers that {@code photometer.url} can name. */
public enum PhotometerKind {
  /** The APT's own, with its high voltage and filter wheel, on the PD board. */
  APT,
  NONE,
  SSP3,
  SSP5;

  public static final Setting<String> URL =
      Setting.text(
              "photometer.url",
              "apt",
              "The photometer: \"apt\" for the one on the PD board; \"ssp3:/dev/ttyUSB0\" or \"ssp3://HOST:PORT\" for an Optec SSP-3, and likewise ssp5; or \"none\" to use aptscope only for the mount. --photometer overrides it.")
          .parsedBy(PhotometerKind::chosen)
          .claiming(
              SettingProblem.Severity.TOLERATED,
              url -> PhotometerUrl.parse(url).flatMap(PhotometerUrl::claim))
          .checkedBy(PhotometerKind::checkSensitivity)
          .implying(url -> ssp(url).map(SspModel::defaults).orElse(Settings.DEFAULTS));

  // An SSP-5 on a telescope of a metre would not give this many at gain 1.
  private static final double MOST_SSP_RATE = 1000;

  /** The one that the settings choose. Throws {@link BadInput} if they name no kind. */
  public static PhotometerKind chosen(Settings settings) {
    return PhotometerUrl.chosen(settings).kind();
  }

  /** Empty unless it is one of Optec's. */
  public Optional<SspModel> ssp() {
    return switch (this) {
      case SSP3 -> Optional.of(SspModel.SSP3);
      case SSP5 -> Optional.of(SspModel.SSP5);
      case APT, NONE -> Optional.empty();
    };
  }

  private static Optional<SspModel> ssp(String url) {
    return PhotometerUrl.parse(url).flatMap(parsed -> parsed.kind().ssp());
  }

  private static void checkSensitivity(Setting<String> url, SettingsCheck check) {
    if (ssp(check.get(url)).isPresent() && check.get(RunSettings.ZERO_POINT) > MOST_SSP_RATE) {
      check.report(
          SettingProblem.Severity.DOUBTFUL,
          RunSettings.ZERO_POINT.key()
              + " is far more than an SSP gives at gain 1, so no star would be found; remove it from "
              + SettingsFile.FILE,
          url,
          RunSettings.ZERO_POINT);
    }
  }
}
