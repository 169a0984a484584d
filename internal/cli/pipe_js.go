package cli

// survivePipe does nothing: a browser sends no signals.
func survivePipe() {}
