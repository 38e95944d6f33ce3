<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-lodestone">
    <comment>Lodestone document</comment>
    <sub-class-of type="application/json"/>
    <icon name="lodestone"/>
    <glob pattern="*.lode"/>
  </mime-type>
  <mime-type type="application/x-openscad">
    <comment>OpenSCAD model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.scad"/>
  </mime-type>
  <mime-type type="application/x-extension-fcstd">
    <comment>FreeCAD document</comment>
    <sub-class-of type="application/zip"/>
    <glob pattern="*.fcstd"/>
  </mime-type>
  <mime-type type="model/step">
    <comment>STEP model</comment>
    <sub-class-of type="text/plain"/>
    <magic><match type="string" offset="0" value="ISO-10303-21;"/></magic>
    <glob pattern="*.step"/>
    <glob pattern="*.stp"/>
  </mime-type>
</mime-info>
