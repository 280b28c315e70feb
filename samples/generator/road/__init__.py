"""A fictional road, described once and written in LandXML 1.2 and in IFC4.3."""
