autocmd BufNewFile,BufRead *.filp setfiletype filp
