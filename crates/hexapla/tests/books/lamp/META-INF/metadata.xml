<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns="http://www.idpf.org/2013/metadata" xmlns:dc="http://purl.org/dc/elements/1.1/" unique-identifier="uid">
  <dc:identifier id="uid">urn:example:lamp</dc:identifier>
  <meta property="dcterms:modified">2026-03-01T12:00:00Z</meta>
</metadata>
