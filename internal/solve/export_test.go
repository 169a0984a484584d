package solve

// FunctionBy is Function by one method, or nil if that declines.
var FunctionBy = (*Set).function
