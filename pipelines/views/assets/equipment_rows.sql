-- One row: a row of the table `equipment` and an element that it speaks of. A row about one thing `is_single`. What the
-- model lacks gets an `added_class`, and a key that is no element's.
-- Key: element, is_single
WITH worded AS (
    SELECT
        *,
        fold(building_name) AS name_word,
        sort_key(regexp_extract(fold(building_name), '(\d+\pL?|\b\pL) *$')) AS mark_word
    FROM supplied_equipment
),

sole AS (
    SELECT CASE WHEN COUNT(*) = 1 THEN MIN(building) END AS building FROM buildings
),

said AS (
    SELECT
        w.row, w.guid, w.name, fold(w.name) AS name_key, fold(w.serial_number) AS serial_key,
        fold(w.inventory_number) AS inventory_key, fold(w.entrance) AS entrance,
        COALESCE(s.building, n.building, m.building) AS building,
        COALESCE(w.guid, w.serial_number, w.inventory_number) IS NOT NULL AS is_single,
        matches(w.name, 'лифт *|* лифт|* лифт *') AND NOT matches(w.name, '* шкаф*|* станци*|* двер*') AS is_lift,
        COALESCE(lookup('lift_kinds', 'kind', 'name', w.kind), lookup('lift_kinds', 'kind', 'name', w.name))
            AS lift_kind
    FROM worded AS w
    CROSS JOIN sole AS s
    LEFT JOIN building_names AS n ON n.word = w.name_word
    LEFT JOIN building_names AS m ON m.word = w.mark_word
),

-- With no table, nothing is looked through.
searched AS (
    SELECT o.* FROM objects AS o
    CROSS JOIN (SELECT row FROM supplied_equipment LIMIT 1) AS t
    WHERE is_a(o.class, 'IfcElement')
),

things AS (
    SELECT
        o.element, o.guid, o.building, fold(o.name) AS name_key, fold(o.type_name) AS type_key,
        fold(COALESCE(fact(o.element, 'item_name'), regexp_extract(o.name, '^(.+):\d+$'))) AS short_key,
        fold(fact(o.element, 'serial_number')) AS serial_key,
        fold(fact(o.element, 'inventory_number')) AS inventory_key,
        fold(COALESCE(
            fact(o.element, 'entrance'),
            regexp_extract(CONCAT_WS(' ', fact(o.element, 'description'), o.name), '(?i)подъезд[\s№]*(\d+)')
        )) AS entrance,
        l.element IS NOT NULL AS is_lift, l.kind AS lift_kind
    FROM searched AS o
    LEFT JOIN model_lifts AS l ON l.element = o.element
),

found AS (
    SELECT s.row, t.element, 1 AS way FROM said AS s JOIN things AS t ON t.guid = s.guid
    UNION ALL
    SELECT s.row, t.element, 2 AS way FROM said AS s JOIN things AS t ON t.serial_key = s.serial_key
    UNION ALL
    SELECT s.row, t.element, 2 AS way FROM said AS s JOIN things AS t ON t.inventory_key = s.inventory_key
    UNION ALL
    SELECT s.row, t.element, 3 AS way FROM said AS s JOIN things AS t ON t.name_key = s.name_key
    UNION ALL
    SELECT s.row, t.element, 3 AS way FROM said AS s JOIN things AS t ON t.type_key = s.name_key
    UNION ALL
    SELECT s.row, t.element, 3 AS way FROM said AS s JOIN things AS t ON t.short_key = s.name_key
    UNION ALL
    SELECT s.row, t.element, 3 AS way FROM said AS s JOIN things AS t ON t.is_lift = s.is_lift
    WHERE s.is_lift
),

near AS (
    SELECT
        f.row, f.element, f.way, s.is_single, t.building,
        f.way < 3 OR COALESCE(t.entrance = s.entrance, TRUE) AND COALESCE(t.lift_kind = s.lift_kind, TRUE) AS fits
    FROM found AS f
    JOIN said AS s ON s.row = f.row
    JOIN things AS t ON t.element = f.element
    WHERE f.way = 1 OR s.guid IS NULL AND COALESCE(t.building = s.building, TRUE)
),

-- What one row names outright is not for another to guess at.
claimed AS (
    SELECT DISTINCT element FROM near
    WHERE way < 3
),

weighed AS (
    SELECT n.*, MIN(n.way) OVER (PARTITION BY n.row) AS best_way
    FROM near AS n
    LEFT JOIN claimed AS c ON c.element = n.element
    WHERE n.fits AND (n.way < 3 OR NOT n.is_single OR c.element IS NULL)
),

best AS (
    SELECT DISTINCT row, element, building, is_single FROM weighed
    WHERE way = best_way
),

counted AS (
    SELECT *, COUNT(*) OVER (PARTITION BY row) AS rivals FROM best
),

sure AS (
    SELECT *, MIN(row) OVER (PARTITION BY element, is_single) AS first_row FROM counted
    WHERE rivals = 1 OR NOT is_single
)

SELECT row, element, building, is_single, CAST(NULL AS TEXT) AS added_class FROM sure
WHERE row = first_row
UNION ALL
SELECT
    s.row, CAST(s.row + 2000000000 AS UINTEGER) AS element, s.building, TRUE AS is_single,
    CASE
        WHEN s.is_lift THEN 'IfcTransportElement'
        WHEN matches(s.name, '* счетчик*|* *счетчик *|* прибор* учета *|* одпу *|* водомер*') THEN 'IfcFlowMeter'
        ELSE 'IfcDistributionElement'
    END AS added_class
FROM said AS s
ANTI JOIN near AS n ON n.row = s.row
WHERE s.guid IS NULL AND s.name IS NOT NULL AND s.building IS NOT NULL
