-- One row: a file that describes a road, a bridge or a railway. Before IFC4.3 there are no classes for them,
-- so КСИ codes and names speak, but only in a file that has no windows or rooms.
-- Key: file
WITH signs AS (
    SELECT file,
        class = 'Alignment' OR is_a(class, 'IfcAlignment|IfcRoad|IfcBridge|IfcRailway') AS is_linear,
        is_a(class, 'IfcWindow|IfcSpace') AS is_indoor,
        matches(fact(element, 'ksi_code'), 'NCA|NDA|PHE|RQC|RUD|UPB|ULU|ULV|UBF') AS has_road_code
    FROM elements
),

places AS (
    SELECT file, CONCAT_WS(' ', object_type, name, long_name, fact(element, 'road_name')) AS wording
    FROM elements
    WHERE class IN ('IfcProject', 'IfcSite', 'IfcBuilding')
),

-- «Road» is also a part of addresses, so it needs a pavement to back it.
paved AS (
    SELECT DISTINCT file
    FROM (SELECT file, name FROM elements WHERE class IN ('IfcSlab', 'IfcCivilElement', 'IfcBuildingElementProxy')) AS e
    WHERE matches(name, '* asphalt*|* асфальт*|* subgrade *|* base course *')
),

suggested AS (
    SELECT file FROM signs WHERE has_road_code
    UNION
    SELECT file FROM places WHERE matches(wording, '* автодорог*|* автомобильн* дорог*|* мост *|* путепровод*')
    UNION
    SELECT p.file FROM places AS p JOIN paved AS v ON v.file = p.file
    WHERE matches(p.wording, '* road*|* highway *|* bridge *|* дорог*|* улиц*')
)

SELECT file FROM signs WHERE is_linear
UNION
SELECT s.file FROM suggested AS s ANTI JOIN (SELECT file FROM signs WHERE is_indoor) AS i ON i.file = s.file
