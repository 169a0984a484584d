\ Lot sizing: make x in each of three periods, after a setup y, and keep the stock s.
Minimize
 cost: x1 + x2 + x3 + 9 y1 + 9 y2 + 3 y3 + 2 s1 + 2 s2
Subject To
 x1 - s1 = 3
 s1 + x2 - s2 = 5
 s2 + x3 = 2
 x1 - 10 y1 <= 0
 x2 - 7 y2 <= 0
 x3 - 2 y3 <= 0
Binary
 y1 y2 y3
End
