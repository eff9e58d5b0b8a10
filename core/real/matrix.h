#pragma once

#include "core/real/interval.h"

#include <functional>
#include <span>
#include <vector>

namespace nos {

/// A small matrix of intervals.
class Matrix {
public:
    Matrix() = default;
    Matrix(std::size_t rows, std::size_t columns) { reset(rows, columns); }

    /// All zero. It keeps its memory, as the other operations in place do.
    void reset(std::size_t rows, std::size_t columns) {
        rows_ = rows;
        columns_ = columns;
        entries_.assign(rows * columns, 0);
    }
    void setIdentity(std::size_t size) {
        reset(size, size);
        for (std::size_t at = 0; at < size; ++at)
            (*this)(at, at) = 1;
    }

    std::size_t rows() const { return rows_; }
    std::size_t columns() const { return columns_; }
    Interval& operator()(std::size_t row, std::size_t column) { return entries_[row * columns_ + column]; }
    Interval operator()(std::size_t row, std::size_t column) const { return entries_[row * columns_ + column]; }
    std::span<Interval> entries() { return entries_; }
    std::span<const Interval> entries() const { return entries_; }

    /// One row times a vector, which stands for the columns from `first` on.
    Interval dot(std::size_t row, std::span<const Interval> vector, std::size_t first = 0) const {
        Interval sum;
        for (std::size_t at = 0; at < vector.size(); ++at) {
            if (const Interval entry = (*this)(row, first + at); !entry.isZero())
                sum += entry * vector[at];
        }
        return sum;
    }

    /// Becomes `a` times `b`, neither of which it is. Columns of `a` past the rows of `b` are left out.
    void setProduct(const Matrix& a, const Matrix& b) {
        reset(a.rows_, b.columns_);
        for (std::size_t row = 0; row < rows_; ++row) {
            for (std::size_t inner = 0; inner < b.rows_; ++inner) {
                const Interval factor = a(row, inner);
                for (std::size_t column = 0; !factor.isZero() && column < columns_; ++column) {
                    if (!b(inner, column).isZero())
                        (*this)(row, column) += factor * b(inner, column);
                }
            }
        }
    }

    Matrix& operator+=(const Matrix& other) {
        std::ranges::transform(entries_, other.entries_, entries_.begin(), std::plus());
        return *this;
    }
    Matrix& operator*=(Interval factor) {
        for (Interval& entry : entries_)
            entry = entry.isZero() ? entry : entry * factor;
        return *this;
    }

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<Interval> entries_;
};

inline Matrix operator*(const Matrix& a, const Matrix& b) {
    Matrix product;
    product.setProduct(a, b);
    return product;
}

inline Matrix operator+(Matrix a, const Matrix& b) {
    return a += b;
}

} // namespace nos
