export function showComparison() {}
