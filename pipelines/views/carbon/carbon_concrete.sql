-- One row: cast concrete whose factor leaves out rebar, in a building with no bars modelled. A built-in factor does, and
-- a user's unless its row says otherwise. `rebar_mass` comes from the element's reinforcement ratio, and is null without one.
-- Key: element, position
WITH reinforced AS (
    SELECT DISTINCT building, TRUE AS has_bars FROM carbon_parts
    WHERE is_a(class, 'IfcReinforcingElement')
),

plain AS (
    SELECT element, building, position, volume FROM carbon_matched
    WHERE matches(dataset, 'concrete b *')
    UNION ALL
    SELECT element, building, position, volume FROM carbon_user_concrete
    WHERE NOT has_rebar
)

SELECT m.element, m.building, m.position, m.volume * b.ratio AS rebar_mass
FROM plain AS m
JOIN rebar_ratios AS b ON b.element = m.element
LEFT JOIN reinforced AS r ON r.building = m.building
WHERE m.volume IS NOT NULL AND r.has_bars IS NULL
