package limit

import "runtime"

// GrowStack gives a new goroutine the stack that small work needs, while there is next to nothing on it to copy.
// Left to itself, the stack is doubled several times in the midst of a recursion, which takes a tenth of such work.
//
//go:noinline
func GrowStack() {
	var room [10 << 10]byte
	runtime.KeepAlive(&room)
}
