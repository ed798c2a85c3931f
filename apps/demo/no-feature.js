// Stands in for a feature of write-excel-file that no workbook of ours uses. All of a feature's hooks are optional.
export default {};
