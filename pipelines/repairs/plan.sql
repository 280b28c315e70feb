-- One row: a system of the common property, or a lift, with when its capital repair is due and what it costs.
WITH described AS (
    SELECT
        k.system, k.title, k.row AS place, k.unit, c.life_end, u.row IS NOT NULL OR c.system IS NOT NULL AS is_known,
        CASE k.system
            WHEN 'roof' THEN figure('structure.roof_area')
            WHEN 'facade' THEN figure('structure.facade_area')
            WHEN 'basement' THEN figure('structure.basement_area')
            WHEN 'lifts' THEN CAST(figure('tep.lifts') AS DOUBLE)
            ELSE c.quantity
        END AS quantity,
        CASE k.system
            WHEN 'heating' THEN figure('systems.heating') WHEN 'cold_water' THEN figure('systems.cold_water')
            WHEN 'hot_water' THEN figure('systems.hot_water') WHEN 'sewerage' THEN figure('systems.sewerage')
            WHEN 'power' THEN figure('systems.power') WHEN 'gas' THEN figure('systems.gas')
            WHEN 'ventilation' THEN figure('systems.ventilation')
        END AS stated
    FROM repair_systems AS k
    LEFT JOIN common_systems AS c ON c.system = k.system
    LEFT JOIN repair_statements AS u ON u.system = k.system
),

own_lifts AS (
    SELECT
        'lifts' AS system, l.guid, f.in_service, f.life_end, f.last_overhaul,
        CONCAT_WS(', ', COALESCE(l.name, 'Лифт'), 'подъезд ' || l.entrance, '№ ' || l.serial_number) AS name
    FROM lift_details AS l
    JOIN asset_facts AS f ON f.element = l.element
),

lines AS (
    SELECT
        d.system,
        d.title AS system_title,
        d.place,
        l.guid,
        COALESCE(l.name, d.title) AS name,
        u.wear,
        u.period,
        u.price,
        u.year AS stated_year, u.cost / COUNT(*) OVER (PARTITION BY d.system) AS stated_cost,
        CASE WHEN l.name IS NULL THEN COALESCE(u.unit, d.unit) ELSE d.unit END AS unit,
        CASE
            WHEN l.name IS NOT NULL THEN 1.0
            WHEN u.quantity IS NOT NULL THEN u.quantity
            WHEN COALESCE(u.unit, d.unit) = d.unit THEN ROUND(d.quantity, 2)
        END AS quantity,
        COALESCE(to_number(LEFT(l.last_overhaul, 4)), u.last_repair) AS last_repair,
        COALESCE(
            to_number(LEFT(l.in_service, 4)), figure('actual.commissioning_year'), figure('house.commissioning_year')
        ) AS first_year,
        to_number(LEFT(COALESCE(l.life_end, d.life_end), 4)) AS life_year,
        to_number(RIGHT(figure('service_life.date'), 4)) AS this_year,
        l.life_end IS NOT NULL AS has_own_life
    FROM described AS d
    LEFT JOIN own_lifts AS l ON l.system = d.system
    LEFT JOIN repair_statements AS u ON u.system = d.system
    WHERE d.system IN ('roof', 'facade', 'foundation') OR d.is_known OR d.quantity > 0
        OR d.system = 'basement' AND figure('tep.storeys_below') > 0
        OR d.stated IS NOT NULL AND NOT matches(d.stated, 'нет|отсутств*|не предусмотр*')
),

-- A lift's own life dates it here as in the register.
dated AS (
    SELECT
        *, COALESCE(last_repair, first_year) AS since,
        CASE
            WHEN stated_year IS NOT NULL THEN 'задан'
            WHEN has_own_life THEN 'по сроку службы'
            WHEN COALESCE(last_repair, first_year) + period IS NOT NULL THEN 'по межремонтному сроку'
            WHEN life_year IS NOT NULL AND last_repair IS NULL THEN 'по сроку службы'
        END AS basis
    FROM lines
),

due AS (
    SELECT
        *,
        ROUND(
            CASE basis
                WHEN 'задан' THEN stated_year WHEN 'по межремонтному сроку' THEN since + period WHEN
                    'по сроку службы'
                    THEN life_year
            END,
            0
        ) AS year
    FROM dated
)

SELECT
    system,
    system_title,
    name,
    guid,
    quantity,
    unit,
    number_text(last_repair) AS last_repair,
    number_text(year) AS year,
    COALESCE(
        wear,
        CASE
            WHEN
                basis <> 'задан' AND year > since
                THEN LEAST(100.0, GREATEST(0.0, ROUND(100 * (this_year - since) / (year - since), 0)))
        END
    ) AS wear,
    price, COALESCE(money(quantity, price), stated_cost) AS cost, year < this_year AS overdue,
    filled(CONCAT_WS(
        '; ', 'год ' || basis, CASE WHEN year < this_year THEN 'срок прошёл' END,
        CASE WHEN wear IS NULL AND basis <> 'задан' AND year > since THEN 'износ оценён по возрасту' END
    )) AS note
FROM due
ORDER BY place, sort_key(name), guid
