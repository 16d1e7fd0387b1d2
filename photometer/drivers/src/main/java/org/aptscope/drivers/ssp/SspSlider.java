package org.aptscope.drivers.ssp;

import java.util.Optional;
import org.aptscope.core.device.FilterWheel;

/** The filter slider of an SSP-3a or SSP-5a. */
final class SspSlider implements FilterWheel {
  private final SspLink link;

  SspSlider(SspLink link) {
    this.link = link;
  }

  @Override
  public Optional<String> problem() {
    return link.problem();
  }

  @Override
  public Optional<Status> status() {
    return problem().isPresent() ? Optional.empty() : Optional.of(link.slider());
  }

  @Override
  public void turnTo(int slot) {
    link.slideTo(slot);
  }
}
