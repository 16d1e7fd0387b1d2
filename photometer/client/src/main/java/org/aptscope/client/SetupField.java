package org.aptscope.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;

/** One of set-up's questions: its option, and how it is asked. Its name is the API's field. */
enum SetupField {
  SITE(
      "--site",
      "LAT,LON,HEIGHT",
      "Site",
      "Latitude, longitude and height, such as 39.74N 104.99W 1609 or 39.74,-104.99,1609."),
  TIME_ZONE(
      "--time-zone", "ZONE", "Time zone", "The site's time zone, such as America/Denver, or none."),
  SITE_NAME(
      "--site-name",
      "NAME",
      "Site's name",
      "What reports and notifications call the site, or none."),
  OBSERVER("--observer", "NAME", "Observer", "Who usually observes, or none."),
  AAVSO_CODE(
      "--aavso", "CODE", "AAVSO code", "That observer's code for reports to the AAVSO, or none."),
  APERTURE_MM("--aperture", "MM", "Aperture, mm", "The telescope's aperture in millimetres."),
  FOCAL_LENGTH_MM(
      "--focal-length", "MM", "Focal length, mm", "The telescope's focal length in millimetres."),
  MOUNT(
      "--mount",
      "URL",
      "Mount",
      "apt for the APT's own motors, manual for one that you move by hand, nexstar:/dev/ttyUSB0, alpaca://HOST:PORT/0 or indi://HOST:PORT/DEVICE NAME."),
  GEOMETRY(
      "--geometry",
      "KIND",
      "Mount's geometry",
      "How the axes are arranged: fork, german or alt-azimuth."),
  PHOTOMETER(
      "--photometer",
      "KIND[:ADDRESS]",
      "Photometer",
      "apt for the APT's own; an Optec with its port, as in ssp3:/dev/ttyUSB0 or ssp5://HOST:PORT; or none.");

  final String option;
  final String optionLabel;
  final String label;
  final String help;

  SetupField(String option, String optionLabel, String label, String help) {
    this.option = option;
    this.optionLabel = optionLabel;
    this.label = label;
    this.help = help;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What is sent for a typed answer. For the photometer, none is a value of its own. */
  String value(String typed) {
    return this != PHOTOMETER && this != MOUNT && typed.strip().equalsIgnoreCase("none")
        ? ""
        : typed.strip();
  }

  /** Its answer in a reply of the API. */
  String in(JsonNode setup) {
    String answer = setup.path("answers").path(key()).asText();
    return answer.isEmpty() ? "none" : answer;
  }
}
