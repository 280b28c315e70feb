-- One row: an element that was added, removed or changed.
-- Key: none; a removed thing has no `element`, and may be like another.
WITH pairs AS (
    SELECT old_element, new_element FROM version_pairs WHERE thing = 'element'
),

-- Most elements are unchanged, and their traits need not be compared one by one.
suspects AS (
    SELECT p.old_element, p.new_element
    FROM pairs AS p
    JOIN old_trait_digests AS b ON b.element = p.old_element
    JOIN trait_digests AS a ON a.element = p.new_element
    WHERE a.digest <> b.digest
),

before AS (
    SELECT DISTINCT p.new_element AS element, t.trait, t.value
    FROM old_stated_traits AS t JOIN suspects AS p ON p.old_element = t.element
),

after AS (
    SELECT DISTINCT t.element, t.trait, t.value FROM stated_traits AS t JOIN suspects AS p ON p.new_element = t.element
),

moved AS (
    SELECT COALESCE(b.element, a.element) AS element, COALESCE(b.trait, a.trait) AS trait, b.value AS was, a.value AS now
    FROM before AS b
    FULL JOIN after AS a ON a.element = b.element AND a.trait = b.trait AND a.value = b.value
    WHERE b.element IS NULL OR a.element IS NULL
),

-- An outline shows its own move. A folder of tables from before places were kept has none to compare.
shifts AS (
    SELECT n.element, SQRT(POWER(n.x - o.x, 2) + POWER(n.y - o.y, 2)) AS distance
    FROM pairs AS p
    JOIN (SELECT * FROM identities WHERE thing = 'element' AND outline IS NULL) AS n ON n.element = p.new_element
    JOIN (SELECT * FROM old_identities WHERE thing = 'element') AS o ON o.element = p.old_element
),

phrases AS (
    SELECT element, 'положение' AS trait, CONCAT('сдвиг на плане: ', number_text(distance, 3), ' м') AS phrase
    FROM shifts WHERE distance > 0.005
    UNION ALL
    SELECT element, trait,
        CASE WHEN trait = 'контур на плане' THEN trait
            ELSE CONCAT(trait, ': ', COALESCE(was, '—'), ' → ', COALESCE(now, '—')) END AS phrase
    FROM (SELECT element, trait, MIN(was) AS was, MIN(now) AS now FROM moved GROUP BY element, trait) AS m
),

details AS (
    SELECT element, STRING_AGG(phrase, '; ' ORDER BY trait) AS details FROM phrases GROUP BY element
),

judged AS (
    SELECT p.*, d.details,
        CASE WHEN p.old_element IS NULL THEN 'added' WHEN p.new_element IS NULL THEN 'removed' ELSE 'changed' END AS change
    FROM pairs AS p
    LEFT JOIN details AS d ON d.element = p.new_element
    WHERE p.old_element IS NULL OR p.new_element IS NULL OR d.details IS NOT NULL
)

SELECT j.new_element AS element, j.change, j.details,
    CASE j.change WHEN 'added' THEN 'Добавлены' WHEN 'removed' THEN 'Удалены' ELSE 'Изменены' END AS change_title,
    COALESCE(n.guid, o.guid) AS guid, COALESCE(n.class, o.class) AS class, COALESCE(n.name, o.name) AS name,
    COALESCE(n.storey_name, o.storey_name) AS storey_name
FROM judged AS j
LEFT JOIN (SELECT * FROM identities WHERE thing = 'element') AS n ON n.element = j.new_element
LEFT JOIN (SELECT * FROM old_identities WHERE thing = 'element') AS o ON o.element = j.old_element
