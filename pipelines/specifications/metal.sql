-- One row: a profile of one grade, with its mass in tonnes by kind of member. A plate is known by its thickness.
WITH members AS (
    SELECT guid, standard, grade, mass,
        COALESCE(CASE WHEN is_a(class, 'IfcPlate') THEN 't' || COALESCE(
            regexp_extract(profile, '^(?:PL|BL|[-—])\s?(\d+(?:\.\d+)?)[*xх×]'),
            number_text(1000 * quantity(element, 'Thickness', 'Width'))
        ) END, profile) AS size,
        CASE WHEN is_a(class, 'IfcPlate') THEN 'Прокат листовой'
            ELSE lookup('profile_kinds', 'kind', 'profile', profile) END
            AS kind,
        CASE WHEN is_a(class, 'IfcColumn') THEN 'column' WHEN is_a(class, 'IfcBeam') THEN 'beam'
            ELSE 'other' END AS member
    FROM steel_items
    WHERE NOT is_rebar
),

sums AS (
    SELECT filled(CONCAT_WS(', ', kind, standard)) AS profile, grade, size, COUNT(mass) AS weighed,
        ROUND(SUM(CASE WHEN member = 'column' THEN mass ELSE 0.0 END) / 1000, 3) AS columns_mass,
        ROUND(SUM(CASE WHEN member = 'beam' THEN mass ELSE 0.0 END) / 1000, 3) AS beams_mass,
        ROUND(SUM(CASE WHEN member = 'other' THEN mass ELSE 0.0 END) / 1000, 3) AS others_mass,
        STRING_AGG(guid, ' ' ORDER BY guid) AS guids
    FROM members
    GROUP BY filled(CONCAT_WS(', ', kind, standard)), grade, size
),

keyed AS (
    SELECT *, CONCAT_WS(' ', COALESCE(profile, 'я'), grade, sort_key(size), guids) AS place FROM sums
)

SELECT profile, grade, size, ROW_NUMBER() OVER (ORDER BY place) AS number, columns_mass, beams_mass, others_mass, guids,
    CASE WHEN weighed > 0 THEN columns_mass + beams_mass + others_mass END AS mass
FROM keyed
ORDER BY number
