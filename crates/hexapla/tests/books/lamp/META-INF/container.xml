<?xml version="1.0" encoding="UTF-8"?>
<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" xmlns:rendition="http://www.idpf.org/2013/rendition" version="1.0">
  <rootfiles>
    <rootfile full-path="EPUB/en.opf" media-type="application/oebps-package+xml" rendition:language="en" rendition:label="English"/>
    <rootfile full-path="EPUB/fr.opf" media-type="application/oebps-package+xml" rendition:language="fr" rendition:label="Français"/>
  </rootfiles>
  <links>
    <link href="mapping.xhtml" rel="mapping" media-type="application/xhtml+xml"/>
  </links>
</container>
