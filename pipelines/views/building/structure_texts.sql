-- One row: an element behind the passport's text for an `item`. The text lists its words, most of the area first.
-- Key: element, item
WITH majors AS (
    SELECT building, item, MIN(CAST(is_minor AS INTEGER)) = 1 AS are_all_minor
    FROM structure_items
    WHERE title IS NOT NULL
    GROUP BY building, item
),

-- Basements, ground slabs and outer steps speak only where there is nothing else.
items AS (
    SELECT i.element, i.building, i.item, i.title, i.weight, i.material
    FROM structure_items AS i
    JOIN majors AS m ON m.building = i.building AND m.item = i.item
    WHERE NOT i.is_minor OR m.are_all_minor
),

totals AS (
    SELECT building, item, SUM(weight) AS total FROM items
    GROUP BY building, item
),

-- A material that only the flashings have does not name a roof whose own is unknown.
titles AS (
    SELECT i.building, i.item, i.title, ROUND(SUM(i.weight), 3) AS weight
    FROM items AS i
    JOIN totals AS t ON t.building = i.building AND t.item = i.item
    WHERE i.title IS NOT NULL
    GROUP BY i.building, i.item, i.title
    HAVING SUM(i.weight) >= CASE WHEN FIRST(i.item) = 'insulation' THEN 0.0 ELSE 0.15 END * MAX(t.total)
),

shares AS (
    SELECT
        building, item, title, weight, MAX(weight) OVER (PARTITION BY building, item) AS heaviest,
        ROW_NUMBER() OVER (PARTITION BY building, item ORDER BY weight DESC, title) AS place
    FROM titles
),

listed AS (
    SELECT building, item, title, place FROM shares
    WHERE place <= 3 AND weight >= 0.15 * heaviest
),

texts AS (
    SELECT
        building, item, STRING_AGG(CASE WHEN place = 1 THEN title ELSE LOWER(title) END, '; ' ORDER BY place) AS value
    FROM listed
    GROUP BY building, item
)

SELECT i.element, i.building, i.item, t.value, i.weight, l.place, i.material
FROM items AS i
JOIN listed AS l ON l.building = i.building AND l.item = i.item AND l.title = i.title
JOIN texts AS t ON t.building = i.building AND t.item = i.item
