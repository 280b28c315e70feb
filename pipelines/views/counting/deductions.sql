-- One row: the volume that an element gives up to another, its `taker`, and so is not counted in it.
-- `takes_area` is false for a finish that is sunk into something else, since it is still to be laid.
-- Key: element, taker
SELECT s.element, s.taker, s.takes_area, s.volume
FROM shared_volumes AS s
ANTI JOIN kept_volumes AS k ON k.element = s.element AND k.taker = s.taker
