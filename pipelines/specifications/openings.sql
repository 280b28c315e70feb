-- One row: identical windows or doors.
WITH keyed AS (
    SELECT i.*, COALESCE(s.number, s.name, 'вне этажей') AS level, s.elevation,
        MIN(i.guid) OVER (PARTITION BY i.section, i.position, i.name, i.designation, i.unit_mass, i.note) AS item
    FROM opening_items AS i
    LEFT JOIN storeys AS s ON s.element = i.storey
),

levels AS (
    SELECT item, level, MIN(elevation) AS elevation, COUNT(*) AS count FROM keyed GROUP BY item, level
),

spread AS (
    SELECT item, STRING_AGG(CONCAT(level, ': ', CAST(count AS TEXT)), '; ' ORDER BY elevation, level) AS by_storey
    FROM levels GROUP BY item
),

marks AS (
    SELECT item, STRING_AGG(mark, ', ' ORDER BY sort_key(mark)) AS marks
    FROM (SELECT DISTINCT item, mark FROM keyed WHERE mark IS NOT NULL) AS own GROUP BY item
),

alike AS (
    SELECT item, section, position, name, designation, unit_mass, note, COUNT(*) AS quantity, MIN(width) AS width,
        MIN(height) AS height, STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM keyed
    GROUP BY item, section, position, name, designation, unit_mass, note
)

SELECT a.section, COALESCE(a.position, m.marks) AS position, a.designation, a.name, s.by_storey, a.quantity,
    a.unit_mass,
    a.note, a.width, a.height, a.guids
FROM alike AS a
JOIN spread AS s ON s.item = a.item
LEFT JOIN marks AS m ON m.item = a.item
ORDER BY section DESC, sort_key(position), sort_key(name), guids
