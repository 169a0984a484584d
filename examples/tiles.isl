# The tiles of 4 by 3 iterations that hold some work of this loop nest:
#
#   for (i = 0; i < 20; i++)
#     for (j = i; j <= 2 * i; j++)
#       S(i, j);
{ [ti, tj] : exists i, j : 0 <= i < 20 and i <= j <= 2i and
                           4ti <= i < 4ti + 4 and 3tj <= j < 3tj + 3 }
