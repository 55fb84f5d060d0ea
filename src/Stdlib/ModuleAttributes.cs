// Zeroing the dual numbers on the stack costs more than computing them.
// So stackalloc does not clear here: write before reading.
[module: System.Runtime.CompilerServices.SkipLocalsInit]
