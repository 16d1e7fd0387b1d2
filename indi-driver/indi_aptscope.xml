<?xml version="1.0" encoding="UTF-8"?>
<!-- One entry only: this driver brings the filter wheel and the photometer with it. -->
<driversList>
  <devGroup group="Telescopes">
    <device label="APT Mount" manufacturer="aptscope">
      <driver name="APT Mount">indi_aptscope</driver>
      <version>0.1</version>
    </device>
  </devGroup>
</driversList>
