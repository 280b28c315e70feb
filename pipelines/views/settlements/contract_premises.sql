-- One row: a premise and the row of `contracts` that names it and no other. Of two such rows the first counts.
-- Key: element
WITH worded AS (
    SELECT
        *, CONCAT_WS(' ', kind, number) AS words,
        COALESCE(
            regexp_extract(number, '(?i)^(?:квартира|кв|машино-?место|м/м|кладовая|помещение|пом)?[\s.№]+(.+)$'), number
        ) AS bare,
        COALESCE(
            regexp_extract(final_number, '(?i)^(?:квартира|кв|машино-?место|м/м|кладовая|помещение|пом)?[\s.№]+(.+)$'),
            final_number
        ) AS final_bare,
        fold(building_name) AS name_word,
        sort_key(regexp_extract(fold(building_name), '(\d+\pL?|\b\pL) *$')) AS mark_word
    FROM contracts
),

said AS (
    SELECT
        w.row, w.entrance, w.building_name, sort_key(w.bare) AS number_key, sort_key(w.final_bare) AS final_key,
        COALESCE(n.building, m.building) AS building,
        CASE
            WHEN matches(w.words, '* машино*|* м м *|* парк*|* parking *') THEN 'parking'
            WHEN matches(w.words, '* кладов*|* storeroom *') THEN 'storeroom'
            WHEN matches(w.words, '* нежил*|* коммерч*|* офис*|* commercial *') THEN 'commercial'
            WHEN matches(w.words, '* кв *|* квартир*|* студи*|* жилое *|* apartment *') THEN 'apartment'
        END AS category
    FROM worded AS w
    LEFT JOIN building_names AS n ON n.word = w.name_word
    LEFT JOIN building_names AS m ON m.word = w.mark_word
),

known AS (
    SELECT
        k.element,
        k.building,
        k.category,
        k.series,
        k.entrance,
        sort_key(COALESCE(k.design_number, d.number)) AS number_key,
        MIN(k.building) OVER () = MAX(k.building) OVER () AS is_alone
    FROM premise_keys AS k
    JOIN design_premises AS d ON d.element = k.element
    WHERE k.category <> 'common'
),

-- A bare number is a flat's before it is anything else's.
offers AS (
    SELECT
        s.row, s.final_key, k.element, k.building, k.series,
        CASE WHEN k.category = COALESCE(s.category, 'apartment') THEN 0 ELSE 2 END
        + CASE WHEN fold(s.entrance) = fold(k.entrance) THEN 0 ELSE 1 END AS way
    FROM said AS s
    JOIN known AS k ON k.number_key = s.number_key
    WHERE (s.building_name IS NULL OR k.is_alone OR s.building = k.building)
        AND (
            s.category IS NULL
            OR k.category IN ('unknown')
            OR s.category = k.category
            OR s.category = 'commercial' AND k.series = 'other'
        )
),

weighed AS (
    SELECT *, MIN(way) OVER (PARTITION BY row) AS best_way FROM offers
),

best AS (
    SELECT *, COUNT(*) OVER (PARTITION BY row) AS rivals FROM weighed
    WHERE way = best_way
),

sure AS (
    SELECT *, MIN(row) OVER (PARTITION BY element) AS first_row FROM best
    WHERE rivals = 1
)

SELECT element, building, series, row, final_key FROM sure
WHERE row = first_row
