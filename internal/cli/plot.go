package cli

func pictureFormat(string) string { return "" }

func (j *job) plot([]operand) error { return nil }
