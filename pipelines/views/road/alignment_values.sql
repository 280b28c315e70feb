-- One row: a value that holds along an alignment from `station`, which ends its name: «Полосы движения ПК120.36»,
-- or «… ПК1+20.36». With no chainage it holds from the start.
-- Key: element, key, name
WITH named AS (
    SELECT f.element, f.key, f.name, f.number, a.start,
        to_number(regexp_extract(f.name, '(?i)ПК\s*(-?\d+(?:[.,]\d+)?)$')) AS metres,
        100 * to_number(regexp_extract(f.name, '(?i)ПК\s*(\d+)\+\d+(?:[.,]\d+)?$'))
            + to_number(regexp_extract(f.name, '\+(\d+(?:[.,]\d+)?)$')) AS pickets
    FROM facts_along_ AS f
    JOIN alignments AS a ON a.element = f.element
)

SELECT element, key, name, number,
    CASE WHEN name ~ '(?i)ПК' THEN COALESCE(metres, pickets) ELSE COALESCE(start, 0.0) END AS station
FROM named
