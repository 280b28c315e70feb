-- One row: like elements that state how their material burns.
WITH stated AS (
    SELECT c.guid, n.name, fact_boolean(c.element, 'is_combustible') AS combustible,
        fact(c.element, 'fire_combustibility') AS combustibility, fact(c.element, 'fire_ignitability') AS ignitability,
        fact(c.element, 'fire_flame_spread') AS flame_spread, fact(c.element, 'fire_smoke') AS smoke,
        fact(c.element, 'fire_toxicity') AS toxicity
    FROM construction AS c
    JOIN item_names AS n ON n.element = c.element
)

SELECT name, combustible, combustibility, ignitability, flame_spread, smoke, toxicity, COUNT(*) AS count,
    STRING_AGG(guid, ' ' ORDER BY guid) AS guids
FROM stated
WHERE combustible IS NOT NULL OR COALESCE(combustibility, ignitability, flame_spread, smoke, toxicity) IS NOT NULL
GROUP BY name, combustible, combustibility, ignitability, flame_spread, smoke, toxicity
ORDER BY name, guids
