-- One row: a structure or a filling, or any other element that states its resistance to fire.
-- Key: element
WITH stated AS (
    SELECT c.element, c.guid, c.building, c.class, n.name,
        COALESCE(fact(c.element, 'fire_rating'), fact(c.whole, 'fire_rating')) AS stated_rating,
        COALESCE(fact(c.element, 'fire_hazard_class'), fact(c.whole, 'fire_hazard_class')) AS hazard_class,
        COALESCE(fact_boolean(c.element, 'load_bearing'), fact_boolean(c.whole, 'load_bearing')) AS is_bearing,
        COALESCE(fact_boolean(c.element, 'is_fire_barrier'), fact_boolean(c.whole, 'is_fire_barrier')) AS is_barrier,
        fact(c.element, 'fire_barrier_type') AS barrier_type, fact(c.element, 'fire_proofing') AS proofing,
        fact_boolean(c.element, 'stops_smoke') AS stops_smoke,
        CASE
            WHEN is_a(c.class, 'IfcWall|IfcCurtainWall') THEN 'Стены и перегородки'
            WHEN is_a(c.class, 'IfcColumn|IfcBeam') THEN 'Колонны и балки'
            WHEN is_a(c.class, 'IfcStair|IfcStairFlight|IfcRamp|IfcRampFlight')
                OR is_a(c.class, 'IfcSlab') AND c.predefined_type = 'LANDING' THEN 'Лестницы и пандусы'
            WHEN is_a(c.class, 'IfcSlab|IfcRoof') THEN 'Плиты и покрытия'
            WHEN is_a(c.class, 'IfcDoor|IfcWindow') THEN 'Двери, ворота и окна'
        END AS kind
    FROM construction AS c
    JOIN item_names AS n ON n.element = c.element
),

-- Templates leave the property's own name, or a word for nothing, in place of a rating.
rated AS (
    SELECT *, CASE WHEN NOT matches(stated_rating, 'fire rating|undefined|не определен*|nicht definiert')
        THEN stated_rating END AS rating
    FROM stated
)

SELECT element, guid, building, COALESCE(kind, 'Прочие элементы') AS kind, name, rating, hazard_class, is_bearing,
    is_barrier, barrier_type, proofing, stops_smoke
FROM rated
WHERE COALESCE(kind, rating, hazard_class) IS NOT NULL OR is_barrier
