<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-nos">
    <comment>NoS Studio model</comment>
    <sub-class-of type="application/json"/>
    <icon name="nos-studio"/>
    <glob pattern="*.nos"/>
  </mime-type>
</mime-info>
