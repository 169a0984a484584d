; The states at the head of this loop, after any number of turns:
;
;   sent = 0; acks = 0;
;   while (sent + 2 <= n)
;     if (*) { sent += 2; } else { sent += 5; acks += 1; }
;
; A state is reached by `small` turns of the first kind and `large` of the second,
; in any order whose last turn passes the test. The hull is the strongest
; invariant that linear inequalities can state.
(declare-const n Int)
(declare-const sent Int)
(declare-const acks Int)
(assert (>= n 0))
(assert (exists ((small Int) (large Int))
  (and (>= small 0) (>= large 0)
       (= sent (+ (* 2 small) (* 5 large)))
       (= acks large)
       (or (= sent 0)
           (and (> small 0) (<= sent n))
           (and (> large 0) (<= (- sent 3) n))))))
