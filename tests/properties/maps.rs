//! The compiler's own hash map and set, against the standard ones.

use crate::cases::for_each_seed;
use ll1_compiler::support::{Map, Set};
use std::collections::HashMap;

#[test]
fn a_map_and_a_set_agree_with_the_standard_map() {
    for_each_seed(20, |rng| {
        let (mut map, mut set) = (Map::default(), Set::default());
        let (mut standard, mut order) = (HashMap::new(), Vec::new());
        for value in 0..1000 {
            let key = rng.usize(..700).to_string();
            assert_eq!(map.get(key.as_str()), standard.get(&key));
            assert_eq!(set.contains(key.as_str()), standard.contains_key(&key));
            assert_eq!(set.insert(key.clone()), !standard.contains_key(&key));
            if !standard.contains_key(&key) {
                order.push(key.clone());
            }
            if rng.bool() {
                assert_eq!(map.insert(key.clone(), value), standard.insert(key, value));
            } else {
                assert_eq!(map.get_or_insert_with(key.clone(), || value), standard.entry(key).or_insert(value));
            }
        }
        assert!(map.keys().eq(&order) && set.iter().eq(&order));
        assert!(map.iter().all(|(key, value)| standard[key] == *value));
    });
}
