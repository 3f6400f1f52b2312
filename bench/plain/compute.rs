//! `workloads/compute.ttcn` in plain Rust, with machine integers.

use std::hint::black_box;

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn sort(items: &mut [i64]) {
    for i in 1..items.len() {
        let (item, mut j) = (items[i], i);
        while j > 0 && items[j - 1] > item {
            items[j] = items[j - 1];
            j -= 1;
        }
        items[j] = item;
    }
}

fn main() {
    let (mut seed, mut sum) = (black_box(1), 0);
    for _ in 0..2000 {
        let mut items = Vec::new();
        for _ in 0..200 {
            seed = (seed * 75 + 74) % 65537;
            items.push(seed);
        }
        sort(&mut items);
        for i in 1..200 {
            sum = (sum + gcd(items[i], items[i - 1]) * i as i64) % 1_000_003;
        }
    }
    assert_eq!(sum, 684_739);
}
