package limit

// Costs are in steps, of about ten nanoseconds each. They need only be right within a small
// factor: they pace the checks of the limits, and weigh one method against another in a race.
// A loop whose body is a few instructions spends one step a turn, and needs none of these.
const (
	LookupCost   = 2  // one entry of a large table, out of order
	ItemCost     = 4  // one small item is parsed or stored, or one exact product is added
	TermCost     = 5  // one monomial or argument of a formula is handled
	NodeCost     = 10 // one token or node is visited, with a small allocation
	RationalCost = 20 // one operation on rationals, or on large numbers
	AtomCost     = 40 // one new node is normalized and interned
)

// ScanCost is that of one pass, in order, over so many words.
func ScanCost(words int) int { return words / 4 }

// NumberCost is that of a sum of integers of so many bits, or of a product with a small one.
func NumberCost(bits int) int { return 1 + bits/8 }
