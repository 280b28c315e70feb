-- One row: a level that counts as a storey, or a floor that counts and has no such level, with how sure that is.
-- Key: element
WITH levels AS (
    SELECT
        element, building, level, is_above,
        CASE WHEN is_estimated THEN 'estimated' END AS status,
        CASE WHEN
                is_estimated AND elevation IS NULL
                THEN 'У этажей нет ни высот, ни отметок: учтены все, где есть помещения.'
            WHEN is_estimated
                THEN 'У помещений и стен части этажей нет высоты; она принята по отметке следующего уровня.'
        END AS note
    FROM storeys
    WHERE is_counted
),

labelled_buildings AS (
    SELECT building FROM levels
    WHERE NOT STARTS_WITH(level, 'floor ')
),

-- A user's own rule for `storeys` names no floors, and then it alone decides.
ruled_by_floors AS (
    SELECT b.building FROM envelope_blocks AS b
    ANTI JOIN labelled_buildings AS l
        ON l.building = b.building
    UNION
    SELECT building FROM levels
    WHERE STARTS_WITH(level, 'floor ')
)

SELECT element, building, level, is_above, status, note FROM levels
UNION ALL
SELECT f.element, f.building, f.level, f.is_above, CAST(NULL AS TEXT) AS status, CAST(NULL AS TEXT) AS note
FROM envelope_floors AS f
ANTI JOIN levels AS l ON l.building = f.building AND l.level = f.level
SEMI JOIN ruled_by_floors AS r ON r.building = f.building
WHERE f.is_counted
