; A tank starts with 2 to 3 litres. While it holds less than 8, a valve adds up to 1.5 at a time.
; It never overflows at 10 litres, which the first check shows for its first two steps.
(set-logic UFLRA)
(declare-fun reached (Real) Bool)
(define-fun step ((before Real) (after Real)) Bool
  (and (< before 8) (<= before after (+ before 1.5))))

(push 1)
(declare-const start Real)
(declare-const middle Real)
(declare-const end Real)
(assert (! (<= 2 start 3) :named initial))
(assert (! (step start middle) :named first))
(assert (! (step middle end) :named second))
(assert (! (>= end 10) :named overflow))
(check-sat)
(get-unsat-core)
(pop 1)

; A model of these clauses is an invariant for any number of steps.
(assert (forall ((x Real)) (=> (<= 2 x 3) (reached x))))
(assert (forall ((x Real) (y Real)) (=> (reached x) (step x y) (reached y))))
(assert (forall ((x Real)) (=> (reached x) (< x 10))))
(check-sat)
(get-model)
