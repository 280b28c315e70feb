-- One row: a room with no known name, with what it is taken for and why. `name` and the kinds are null where the
-- evidence is thin. `home` is a room of the dwelling that it is in, where only such evidence shows one.
-- Key: element
SELECT
    v.element, v.verdict, p.name, p.kind, p.in_apartment AS kind_in_apartment, p.usage, v.home, v.evidence,
    v.has_high_door
FROM room_verdicts AS v
LEFT JOIN presumptions AS p ON p.verdict = v.verdict
