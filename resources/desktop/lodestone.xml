<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lodestone">
    <comment>Lodestone document</comment>
    <sub-class-of type="application/json"/>
    <icon name="lodestone"/>
    <glob pattern="*.lode"/>
  </mime-type>
</mime-info>
