package org.aptscope.core;

import org.aptscope.core.settings.Resources;

/** The version of this build. */
public final class Version {
  public static final String NUMBER = Resources.text(Version.class, "version.txt").strip();

  private Version() {}
}
