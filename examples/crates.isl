# The loads of a van: whole numbers of small, medium and large crates, within
# its floor space and the weight that it may carry.
{ [small, medium, large] : small, medium, large >= 0 and
                           small + medium + 2large <= 8 and
                           small + 2medium + large <= 8 and
                           small <= 5 and large <= 3 }
