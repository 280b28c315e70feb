-- One row: cast concrete under a built-in factor, which leaves out rebar, in a building with no bars modelled.
-- `rebar_mass` comes from the element's reinforcement ratio, and is null without one.
-- Key: element, position
WITH reinforced AS (
    SELECT DISTINCT building, TRUE AS has_bars FROM carbon_parts WHERE is_a(class, 'IfcReinforcingElement')
)

SELECT m.element, m.building, m.position, m.volume * b.ratio AS rebar_mass
FROM carbon_matched AS m
JOIN rebar_ratios AS b ON b.element = m.element
LEFT JOIN reinforced AS r ON r.building = m.building
WHERE matches(m.dataset, 'concrete b *') AND m.volume IS NOT NULL AND r.has_bars IS NULL
