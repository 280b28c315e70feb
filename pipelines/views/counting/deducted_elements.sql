-- One row: an element that loses volume to others. `lost` is what comes off the volume that the bill would use,
-- and `area_left` the share of its area that remains. `is_covered` means that nothing of it is left.
-- Key: element
WITH sums AS (
    SELECT element, SUM(volume) AS shared, SUM(CASE WHEN takes_area THEN volume ELSE 0.0 END) AS replaced
    FROM deductions WHERE volume IS NOT NULL GROUP BY element
),

-- An exporter's volume may be net of the joints already, where its body is not.
reckoned AS (
    SELECT s.*, p.volume, s.replaced >= 0.999 * p.measured_volume AS is_covered,
        GREATEST(0.0, LEAST(p.volume, s.shared - GREATEST(0.0, p.measured_volume - p.volume))) AS lost
    FROM sums AS s JOIN physical_elements AS p ON p.element = s.element
    WHERE p.volume > 0
)

SELECT element, is_covered, shared, CASE WHEN is_covered THEN volume ELSE lost END AS lost,
    CASE WHEN is_covered THEN 0.0 ELSE 1 - lost / volume * replaced / shared END AS area_left
FROM reckoned
