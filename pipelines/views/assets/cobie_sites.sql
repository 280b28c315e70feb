-- One row: a site or a project. It has no `building`, so that every building's workbook sees it.
-- Key: element
SELECT element, file, guid, class, name, long_name FROM elements WHERE class IN ('IfcSite', 'IfcProject')
