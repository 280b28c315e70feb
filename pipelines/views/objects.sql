-- One row: an element, once, however many files deliver it.
-- Key: element
SELECT element, file, guid, class, predefined_type, object_type, name, long_name, type_name,
    type_class, site, building, storey, space, parent, elevation
FROM elements
WHERE same_as IS NULL
