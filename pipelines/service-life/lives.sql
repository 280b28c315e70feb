-- One row: like elements with the same life.
WITH each_one AS (
    SELECT n.name, l.reference_life, l.estimated_life, l.life, l.replacements, s.start, s.remaining_life,
        100 * u.reference_use AS reference_use, 100 * u.actual_use AS actual_use, o.guid,
        CASE WHEN l.life_low < l.life_high THEN l.life_low END AS life_low,
        CASE WHEN l.life_low < l.life_high THEN l.life_high END AS life_high,
        CASE l.basis WHEN 'supplied' THEN 'таблица' WHEN 'reference' THEN 'эталонный' ELSE 'ожидаемый' END AS basis
    FROM element_lives AS l
    JOIN objects AS o ON o.element = l.element
    JOIN item_names AS n ON n.element = l.element
    JOIN life_starts AS s ON s.element = l.element
    LEFT JOIN life_uses AS u ON u.element = l.element
)

SELECT name, COUNT(*) AS count, basis, reference_life, estimated_life, reference_use, actual_use, life, life_low,
    life_high, start, remaining_life, replacements, STRING_AGG(guid, ' ' ORDER BY guid) AS guids
FROM each_one
GROUP BY name, basis, reference_life, estimated_life, reference_use, actual_use, life, life_low, life_high, start,
    remaining_life, replacements
ORDER BY life, name, guids
