-- One row: a physical element that is not counted itself, with the `cause` and the element that is counted for it.
-- Key: element
WITH grounds AS (
    SELECT c.element, c.other, c.cause, c.place, MIN(c.place) OVER (PARTITION BY c.element) AS first_place
    FROM representations AS c
    JOIN physical_elements AS p ON p.element = c.element
    ANTI JOIN kept_representations AS k ON k.element = c.element AND k.cause = c.cause
    WHERE NOT p.is_kept
)

SELECT element, other, cause FROM grounds
WHERE place = first_place
