//! Runs a straight-line program that was too long to compile.

/// Each instruction is an operator, and the registers of its operands and its result in two bytes each.
pub fn interpret(instructions: &[u8], registers: &mut [f64]) {
    for bytes in instructions.chunks_exact(7) {
        let register = |at: usize| usize::from(u16::from_le_bytes([bytes[at], bytes[at + 1]]));
        let (a, b) = (registers[register(1)], registers[register(3)]);
        registers[register(5)] = match bytes[0] {
            b'*' => a * b,
            b'+' => a + b,
            b'-' => a - b,
            _ => a / b,
        };
    }
}
