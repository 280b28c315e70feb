-- One row: a stated work on a part of a room's surface. `is_modelled` marks one that the model's own elements stand for:
-- a modelled top coat stands for every coat, an undercoat for the undercoats, and only a ceiling for a ceiling that hangs.
-- Key: none; the parts of a surface that take the same work are rows of their own.
WITH split AS (
    SELECT works, UNNEST(STRING_TO_ARRAY(works, ';')) AS finish
    FROM (SELECT DISTINCT works FROM stated_finishes) AS cells
),

coated AS (
    SELECT
        works, filled(finish) AS finish, ROW_NUMBER() OVER (PARTITION BY works) AS place,
        CASE WHEN matches(finish, '* декоративн*') THEN 2
            WHEN lookup('grouped_materials', 'material_group', 'material', finish) IN ('plaster', 'mortar')
                OR matches(finish, '* оштукатур*|* выравнив*') THEN 1
            ELSE 2
        END AS coat
    FROM split
    WHERE filled(finish) IS NOT NULL
),

-- What is named after a hung ceiling is laid on it.
hung AS (
    SELECT works, MIN(place) AS place FROM coated
    WHERE
        matches(
            finish,
            '* натяжн*|* подвесн*|* подшив*|* реечн*|* кассет*|* армстронг*|* armstrong *|* грильято *|* гкл*|* гвл*|* гипсокартон*|* профлист*|* профнастил*|* вагонк*|* доск*|* панел*|* stretch *|* suspended *|*spanndecke*|* abgeh*'
        )
    GROUP BY works
)

SELECT
    s.room, s.guid, s.building, s.storey, s.surface, k.section, k.unit, w.finish, s.amount, s.source, f.line,
    CONCAT(k.work, ': ', w.finish) AS name,
    100 * CAST(k.row AS BIGINT) + w.place AS place,
    CASE WHEN s.surface = 'ceiling' AND w.place >= h.place THEN 3 ELSE w.coat END <= s.coat AS is_modelled,
    -- What lies on an undercoat is the same work on any wall.
    CASE WHEN s.surface IN ('wall', 'reveal') AND (w.coat = 1 OR w.place = 1 AND s.coat = 0) THEN s.base END AS base
FROM room_surfaces AS s
JOIN stated_finishes AS f ON f.room = s.room AND f.surface = s.surface
JOIN coated AS w ON w.works = f.works
LEFT JOIN hung AS h ON h.works = f.works
JOIN finish_surfaces AS k ON k.surface = s.surface
WHERE COALESCE(s.amount > 0, TRUE)
