\ A workshop makes whole tables and shelves from limited wood and time.
\ The linear relaxation peaks at a fractional point. The hull of the integer
\ points has the cutting planes that close the gap.
Maximize
 profit: 8 tables + 5 shelves
Subject To
 wood:  9 tables + 4 shelves <= 47
 hours: 3 tables + 5 shelves <= 31
General
 tables shelves
End
